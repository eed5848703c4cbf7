#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

// Released names, which Array and for_each have replaced.
namespace tacet {

/// Device memory that starts as zeros.
class DeviceBytes {
 public:
  DeviceBytes(const std::string& label, std::size_t bytes);

  void* data() const { return data_; }
  /// These cover all of it, and wait for the device.
  void upload(const void* from);
  void download(void* to) const;
  void clear();

 private:
  struct Storage;
  std::shared_ptr<Storage> storage_;
  void* data_ = nullptr;
};

template <class T>
class DeviceVector {
 public:
  DeviceVector(const std::string& label, std::size_t size)
      : bytes_(label, size * sizeof(T)), size_(size) {}
  DeviceVector(const std::string& label, const std::vector<T>& values)
      : DeviceVector(label, values.size()) {
    bytes_.upload(values.data());
  }

  /// For kernels only.
  T* data() const { return static_cast<T*>(bytes_.data()); }
  std::size_t size() const { return size_; }

  std::vector<T> download() const {
    std::vector<T> values(size_);
    bytes_.download(values.data());
    return values;
  }
  void clear() { bytes_.clear(); }

 private:
  DeviceBytes bytes_;
  std::size_t size_ = 0;
};

/// Calls `kernel(i)` on the device for 0 <= i < count, without waiting. device_vector.cpp lists
/// the kernels.
template <class Kernel>
void launch(std::size_t count, const Kernel& kernel);

void wait_for_device();

}  // namespace tacet
