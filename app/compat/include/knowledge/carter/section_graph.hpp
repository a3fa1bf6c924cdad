#pragma once

#include "knowledge/classical/carter/section_graph.hpp"
