#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "knowledge/networks/ink_masks.hpp"

namespace cv {
class Mat;
}

namespace tafel {

/// A spot where the network suspects a symbol of some family.
struct Detection {
  std::string family;
  Point at;                        ///< in staff spaces
  std::vector<std::string> kinds;  ///< of the family, in the order of the attribute "kind"
  std::map<std::string, std::vector<double>, std::less<>> scores;  ///< by attribute, each class's log-probability

  /// The log-odds of an attribute that is true or false.
  double odds(const std::string& attribute) const { return scores.at(attribute).at(1) - scores.at(attribute).at(0); }
};

/// The two networks that training/detector/export.py writes. Safe to share between threads.
class Detector {
 public:
  struct Result {
    std::vector<Detection> detections;
    std::shared_ptr<InkMasks> masks;
  };

  /// The networks lie beside their manifest. Throws if it cannot be read. Unless `portable`, the marker runs in
  /// integers where the processor suits them.
  explicit Detector(const std::string& manifest_file, bool portable = false);
  ~Detector();

  /// `strip` is 8-bit grey at 10 pixels a space. Peaks of heat under `weakest_peak`, in log-odds, are passed over.
  /// The network sees the strip shrunk to `size`; the result is in the strip's own staff spaces.
  Result detect(const cv::Mat& strip, double weakest_peak, double size = 1) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace tafel
