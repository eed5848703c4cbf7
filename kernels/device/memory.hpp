#pragma once

#include <cstddef>

// The device's counterparts of memset and memcpy. They wait for it.
namespace tacet {

void zero_on_device(void* device, std::size_t bytes);
void copy_to_device(void* device, const void* host, std::size_t bytes);
void copy_to_host(void* host, const void* device, std::size_t bytes);

/// The sweep reads dozens of places at once, more than the address cache of small pages can follow.
/// Does nothing for a GPU's memory.
void advise_huge_pages(void* device, std::size_t bytes);

}  // namespace tacet
