#pragma once

#include "app/profile.hpp"
