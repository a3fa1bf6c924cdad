#include "agents/looks/own_templates.hpp"

#include <map>
#include <opencv2/imgproc.hpp>

#include "knowledge/vocabulary/image.hpp"
#include "knowledge/vocabulary/primitives.hpp"

namespace tafel {
namespace {

constexpr double kClearLikeness = 0.3;  // the log of the ratio of two distances that tells them apart
constexpr double kNoise = 0.01;         // of the mean squared difference between two prints of one punch

/// Where the answer shows, from the ink's centre.
Box windowOf(const Question& question) {
  if (const auto* tip = question.ink->payload->as<StemTip>())
    return tip->up ? Box{-1.1, -0.3, 1.1, 2.5} : Box{-1.1, -2.5, 1.1, 0.3};
  if (question.matter == Matter::kDots) return {0.6, -0.9, 2.4, 0.9};
  if (question.matter == Matter::kAccidental) return {-2.4, -1.5, -0.6, 1.5};
  return question.matter == Matter::kRestShape ? Box{-0.9, -1.8, 0.9, 1.8} : Box{-0.9, -0.7, 0.9, 0.7};
}

/// Ink 1, paper 0.
cv::Mat patchOf(const cv::Mat& strip, const Question& question) {
  const Box window = windowOf(question);
  const Point ink = question.ink->place.box.centre();
  const auto pixels = [](double spaces) { return static_cast<float>(spaces * Strip::kPixelsPerSpace); };
  cv::Mat patch;
  cv::getRectSubPix(strip, {cvRound(pixels(window.width())), cvRound(pixels(window.height()))},
                    {pixels(ink.x + window.centre().x) - 0.5F, pixels(ink.y + window.centre().y) - 0.5F}, patch,
                    CV_32F);
  patch.convertTo(patch, CV_32F, -1.0 / 255, 1);
  return patch;
}

struct Template {
  cv::Mat patch;
  int answer;
  HypothesisId ink;
};

struct Match {
  double distance = 0;
  HypothesisId ink;
};

/// By answer.
std::map<int, Match> nearestOf(const std::vector<Template>& templates, const cv::Mat& patch, HypothesisId itself) {
  std::map<int, Match> nearest;
  for (const Template& other : templates) {
    if (other.ink == itself) continue;
    const Match match{kNoise + cv::norm(patch, other.patch, cv::NORM_L2SQR) / static_cast<double>(patch.total()),
                      other.ink};
    if (Match& best = nearest[other.answer]; !best.ink || match.distance < best.distance) best = match;
  }
  return nearest;
}

/// Questions of one sort have windows that can be compared.
std::pair<Matter, int> sortOf(const Question& question) {
  const auto* tip = question.ink->payload->as<StemTip>();
  return {question.matter, tip != nullptr ? static_cast<int>(tip->up) : static_cast<int>(question.ink->is<Head>())};
}

}  // namespace

OwnTemplates::OwnTemplates(const Settings& settings)
    : weights_(settings, "weight"), sure_(settings.number("sure")), vouched_(settings.number("vouched")) {}

Declaration OwnTemplates::declare() const {
  return {.name = std::string(kName),
          .summary = "compares a doubtful symbol with the sure ones on its page",
          .wakes = {on<CloseCall>()},
          .scope = Scope::kPage,
          .reads = kinds<CloseCall, Strip, Head, StemTip, RestSign>()};
}

void OwnTemplates::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  std::vector<Ref<Strip>> strips = stripsInOrder(board);
  std::erase_if(strips, [&](const Ref<Strip>& strip) { return board.pageOf(strip) != focus || !strip->image; });
  std::map<std::pair<Matter, int>, std::vector<Template>> templates;
  for (const Ref<Strip>& strip : strips) {
    for (const Question& question : questionsIn(board, strip, kName)) {
      if (weights_[question.matter] == 0) continue;
      if (const Testimony testimony = testimonyOf(board, question, vouched_); testimony.sureness >= sure_)
        templates[sortOf(question)].push_back({patchOf(*strip->image, question), testimony.answer, question.ink->id});
    }
  }
  for (const Ref<Strip>& strip : strips) {
    for (const Ref<CloseCall>& call : closeCallsIn(board, strip)) {
      const Question question = questionOn(board, call->matter, call->subject, kName);
      if (weights_[call->matter] == 0 || question.options.empty() || question.runnerUp() == nullptr) continue;
      auto nearest = nearestOf(templates[sortOf(question)], patchOf(*strip->image, question), question.ink->id);
      const Match first = nearest[question.answer()], second = nearest[question.runnerUp()->answer];
      if (!first.ink || !second.ink) continue;
      const double likeness = std::tanh(std::log(second.distance / first.distance) / kClearLikeness);
      AnswerScores scores{};
      scores.at(likeness > 0 ? question.answer() : question.runnerUp()->answer) =
          weights_[call->matter] * std::abs(likeness);
      question.weigh(scores, "own-template", likeness > 0 ? first.ink : second.ink, out);
    }
  }
}

}  // namespace tafel
