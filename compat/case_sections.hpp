#pragma once

#include <array>
#include <set>
#include <string>
#include <vector>

#include "case/case.hpp"
#include "case/toml/entry.hpp"

// Version 0.1.0's readers of a case file's tables, in the order they run: each may use what the
// earlier ones have put in `setup`. `root` is the whole file.
namespace tacet {

void read_constants(const Entry& root, Case& setup);
void read_domain(const Entry& root, Case& setup);
void read_fluid(const Entry& root, Case& setup);
void read_time(const Entry& root, Case& setup);
void read_numerics(const Entry& root, Case& setup);
void read_bodies(const Entry& root, Case& setup);
void read_refinements(const Entry& root, Case& setup);
void read_initial(const Entry& root, Case& setup);
void read_boundaries(const Entry& root, Case& setup);
void read_sponge(const Entry& root, Case& setup);
void read_observers(const Entry& root, Case& setup);
void read_output(const Entry& root, Case& setup);

// What several tables share.

/// The tables of a repeated section such as [[body]]; none if it is absent.
std::vector<Entry> repeated(const Entry& root, const std::string& key);

/// A name that is safe as a file name and differs from those `taken` by more than letter case.
std::string read_name(const Entry& table, std::set<std::string>& taken);

/// The name of one of the case's bodies.
std::string read_body_name(const Entry& entry, const Case& setup);

/// The keys `min` and `max`. A `flat` box may have no thickness.
Box read_box(const Entry& table, int dimension, bool flat = false);

std::array<bool, face_count> read_faces(const Entry& list, int dimension);

/// The time at which a recording starts. Warns if the run is over by then.
double read_start(const Entry& entry, const Case& setup);

}  // namespace tacet
