#include "app/inspector/server.hpp"

#include <array>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/signal_set.hpp>
#include <boost/asio/steady_timer.hpp>
#include <boost/asio/strand.hpp>
#include <boost/beast/core/flat_buffer.hpp>
#include <boost/beast/core/tcp_stream.hpp>
#include <boost/beast/http/read.hpp>
#include <boost/beast/http/string_body.hpp>
#include <boost/beast/http/write.hpp>
#include <thread>

namespace tafel::inspector {
namespace {

namespace asio = boost::asio;
namespace http = boost::beast::http;
using asio::ip::tcp;
using boost::system::error_code;
using namespace std::chrono_literals;

constexpr int kUsualPort = 8235;
constexpr int kThreads = 6;  // as many requests as a browser makes at once, so that a verdict holds up no other
constexpr std::uint32_t kMostHeaderBytes = 16 * 1024;
constexpr std::uint64_t kMostBodyBytes = 16 * 1024;
constexpr auto kPatience = 30s;

Request requestOf(http::request<http::string_body> message) {
  const std::string target(message.target());
  Request request;
  request.method = std::string(message.method_string());
  request.path = target.substr(0, target.find('?'));
  if (message.count(http::field::host) == 1) request.host = std::string(message[http::field::host]);
  if (message.count(http::field::origin) > 0) request.origin = std::string(message[http::field::origin]);
  request.token = std::string(message["X-Tafel-Token"]);
  request.body = std::move(message.body());
  return request;
}

Response refusalOf(error_code error) {
  if (error == http::error::body_limit) return errorResponse(Http::kBodyTooLarge, "the request's body is too large");
  if (error == http::error::header_limit)
    return errorResponse(Http::kHeadersTooLarge, "the request's headers are too large");
  return errorResponse(Http::kBadRequest, "the request is not HTTP: " + error.message());
}

class Connection : public std::enable_shared_from_this<Connection> {
 public:
  Connection(tcp::socket socket, const Server::Handler& handler) : stream_(std::move(socket)), handler_(handler) {}

  void read() {
    parser_ = std::make_unique<http::request_parser<http::string_body>>();
    parser_->header_limit(kMostHeaderBytes);
    parser_->body_limit(kMostBodyBytes);
    stream_.expires_after(kPatience);
    http::async_read(stream_, buffer_, *parser_,
                     [self = shared_from_this()](error_code error, std::size_t /*bytes*/) { self->answer(error); });
  }

 private:
  void answer(error_code error) {
    const bool malformed = error.category() == make_error_code(http::error::bad_method).category();
    if (error == http::error::end_of_stream || (error && !malformed)) return;
    if (error) return write(refusalOf(error), false);
    // An answer to HEAD has a body here too, so the client must not read on.
    const bool keep_alive = parser_->keep_alive() && parser_->get().method() != http::verb::head;
    write(handler_(requestOf(parser_->release())), keep_alive);
  }

  void write(Response response, bool keep_alive) {
    message_ = {};
    message_.result(static_cast<unsigned>(response.status));
    message_.set(http::field::content_type, response.media_type);
    for (const auto& [name, value] : response.headers) message_.set(name, value);
    message_.body() = std::move(response.body);
    message_.keep_alive(keep_alive);
    message_.prepare_payload();
    stream_.expires_after(kPatience);
    http::async_write(stream_, message_, [self = shared_from_this(), keep_alive](error_code error, std::size_t) {
      if (error) return;
      if (keep_alive) return self->read();
      self->stream_.socket().shutdown(tcp::socket::shutdown_send, error);
      self->stream_.expires_after(1s);
      self->drain();
    });
  }

  /// Closing with input unread would reset the connection before the client has seen why it was refused.
  void drain() {
    stream_.async_read_some(asio::buffer(discarded_), [self = shared_from_this()](error_code error, std::size_t) {
      if (!error) self->drain();
    });
  }

  boost::beast::tcp_stream stream_;
  const Server::Handler& handler_;
  boost::beast::flat_buffer buffer_;
  std::unique_ptr<http::request_parser<http::string_body>> parser_;
  http::response<http::string_body> message_;
  std::array<char, 4096> discarded_{};
};

}  // namespace

struct Server::State {
  Handler handler;
  asio::io_context context{kThreads};
  tcp::acceptor acceptor{context};
  asio::signal_set signals{context, SIGINT, SIGTERM};
  asio::steady_timer last_moments{context};

  error_code listen(int port) {
    error_code error;
    acceptor = tcp::acceptor(context, tcp::v4());
    acceptor.set_option(tcp::acceptor::reuse_address(true));
    acceptor.bind({asio::ip::address_v4::loopback(), static_cast<unsigned short>(port)}, error);
    if (!error) acceptor.listen(tcp::acceptor::max_listen_connections, error);
    return error;
  }

  void accept() {
    acceptor.async_accept(
        asio::any_io_executor(asio::make_strand(context)), [this](error_code error, tcp::socket peer) {
          if (!error) {
            peer.set_option(tcp::no_delay(true), error);
            const asio::any_io_executor strand = peer.get_executor();
            asio::post(strand,
                       [connection = std::make_shared<Connection>(std::move(peer), handler)] { connection->read(); });
          }
          accept();
        });
  }
};

Server::Server(std::optional<int> port) : state_(std::make_unique<State>()) {
  error_code error = state_->listen(port.value_or(kUsualPort));
  if (error && !port) error = state_->listen(0);
  if (error)
    throw std::runtime_error("cannot listen on port " + std::to_string(port.value_or(0)) + ": " + error.message());
}

Server::~Server() = default;

int Server::port() const { return state_->acceptor.local_endpoint().port(); }

void Server::run(Handler handler) {
  state_->handler = std::move(handler);
  state_->signals.async_wait([this](error_code /*error*/, int /*signal*/) {
    state_->signals.clear();  // so that a second Ctrl+C does not wait for anything
    state_->context.stop();
  });
  state_->accept();
  std::vector<std::jthread> threads;
  for (int i = 0; i < kThreads; ++i) threads.emplace_back([this] { state_->context.run(); });
}

void Server::stopAfter(std::chrono::milliseconds delay) {
  state_->last_moments.expires_after(delay);
  state_->last_moments.async_wait([this](error_code /*error*/) { state_->context.stop(); });
}

}  // namespace tafel::inspector
