#pragma once

#include "knowledge/classical/muser/notes.hpp"
