#include "io/pages/opencv_codecs.hpp"

#include <opencv2/imgcodecs.hpp>

void tafelDecodeImage(const unsigned char* bytes, int count, cv::Mat& image) {
  image = cv::imdecode(cv::_InputArray(bytes, count), cv::IMREAD_UNCHANGED);
}
