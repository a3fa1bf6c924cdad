#pragma once

#include "knowledge/classical/johansen/note_matcher.hpp"
