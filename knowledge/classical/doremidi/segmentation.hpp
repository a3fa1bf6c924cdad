#pragma once

// From staves to accolades, bar units and symbols without staff lines (the paper's sections 3.1 and 3.2).

#include <opencv2/core/mat.hpp>
#include <vector>

#include "knowledge/vocabulary/image.hpp"
#include "knowledge/vocabulary/layout.hpp"

namespace tafel::doremidi {

/// Whether unbroken ink joins two staves of a grey page within `reach` staff spaces of their left ends.
bool bracketJoins(const cv::Mat& page, const Staff& upper, const Staff& lower, double reach);

/// The columns of a binary strip in which a bar line's stroke crosses every staff, with `unbroken` as its least share.
std::vector<cv::Range> barLineStrokes(const Strip& strip, const cv::Mat& ink, double unbroken);

/// Some columns of a binary strip without the runs on its lines that are at most `margin` spaces thicker than usual.
cv::Mat withoutStaffLines(const Strip& strip, const cv::Mat& ink, cv::Range columns, double margin);

/// The rows of the black run through a pixel; empty on paper.
cv::Range uprightRunAt(const cv::Mat& ink, int x, int y);

}  // namespace tafel::doremidi
