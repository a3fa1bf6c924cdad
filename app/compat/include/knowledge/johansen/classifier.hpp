#pragma once

#include "knowledge/classical/johansen/classifier.hpp"
