#pragma once

#include <opencv2/core/mat.hpp>

/// The one entry of libtafel_codecs.so. OpenCV's codecs bring over a hundred libraries with them, which would slow
/// every start, so they stand in a module that is loaded when a file needs it.
extern "C" void tafelDecodeImage(const unsigned char* bytes, int count, cv::Mat& image);
