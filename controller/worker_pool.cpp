#include "controller/worker_pool.hpp"

#include <algorithm>
#include <atomic>
#include <boost/asio/post.hpp>
#include <boost/asio/thread_pool.hpp>
#include <future>
#include <vector>

namespace tafel {

struct WorkerPool::Threads : boost::asio::thread_pool {
  using thread_pool::thread_pool;
};

WorkerPool::WorkerPool(int threads) : size_(std::max(threads, 1)), threads_(std::make_unique<Threads>(size_)) {}

WorkerPool::~WorkerPool() = default;

void WorkerPool::forEach(std::size_t count, const std::function<void(std::size_t)>& job) {
  std::atomic<std::size_t> next = 0;
  std::vector<std::future<void>> workers;
  for (std::size_t i = 0; i < std::min(size_, count); ++i) {
    std::packaged_task<void()> work([&] {
      for (std::size_t index = next++; index < count; index = next++) job(index);
    });
    workers.push_back(work.get_future());
    boost::asio::post(*threads_, [task = std::move(work)]() mutable { task(); });
  }
  for (const std::future<void>& worker : workers) worker.wait();
}

}  // namespace tafel
