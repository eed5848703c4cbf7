#pragma once

#include <string>

// A build for many CPUs holds a variant of the program for each further instruction set. The choice
// is the widest that the CPU has, or that in TACET_INSTRUCTION_SET; if that one cannot run here,
// these functions throw InputError.
namespace tacet {

/// Replaces this process by the chosen variant, unless it is that one. MPI must not have started.
void become_chosen_variant(char** argv);

/// A line that names the choice. Empty if there is nothing to choose from.
std::string describe_variants();

}  // namespace tacet
