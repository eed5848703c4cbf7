#include "compat/device_vector.hpp"

#include "kernels/device/array.hpp"
#include "observers/far_field/far_field_kernels.hpp"
#include "observers/sampling/average_kernels.hpp"
#include "observers/sampling/probe_kernel.hpp"

namespace tacet {

struct DeviceBytes::Storage {
  Array<char> array;
};

DeviceBytes::DeviceBytes(const std::string& label, std::size_t bytes)
    : storage_(std::make_shared<Storage>(Storage{Array<char>(label, bytes)})),
      data_(storage_->array.data()) {}

void DeviceBytes::upload(const void* from) {
  copy_to_device(storage_->array.data(), from, storage_->array.size());
}

void DeviceBytes::download(void* to) const {
  copy_to_host(to, storage_->array.data(), storage_->array.size());
}

void DeviceBytes::clear() { storage_->array.clear(); }

template <class Kernel>
void launch(std::size_t count, const Kernel& kernel) {
  for_each(Kernel::label, count, kernel);
}

void wait_for_device() { Exec().fence(); }

template void launch(std::size_t, const SampleProbes&);
template void launch(std::size_t, const UpdateAverages&);
template void launch(std::size_t, const CopyAverages&);
template void launch(std::size_t, const SampleSources&);
template void launch(std::size_t, const RadiateSources&);

}  // namespace tacet
