#pragma once

#include "knowledge/classical/doremidi/note_groups.hpp"
