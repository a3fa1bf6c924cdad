#pragma once

#include "app/inspector/desk.hpp"
