#pragma once

#include "controller/profile.hpp"
