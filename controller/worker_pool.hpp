#pragma once

#include <cstddef>
#include <functional>
#include <memory>

namespace tafel {

class WorkerPool {
 public:
  explicit WorkerPool(int threads);
  ~WorkerPool();

  /// Calls `job(0)` to `job(count - 1)`, in any order, and returns when all are done. The job must not throw.
  void forEach(std::size_t count, const std::function<void(std::size_t)>& job);

 private:
  struct Threads;

  std::size_t size_;
  std::unique_ptr<Threads> threads_;
};

}  // namespace tafel
