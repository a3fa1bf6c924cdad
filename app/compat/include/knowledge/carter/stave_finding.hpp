#pragma once

#include "knowledge/classical/carter/stave_finding.hpp"
