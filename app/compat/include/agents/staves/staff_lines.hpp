#pragma once

namespace tafel {

int staffLines(const Settings& settings);

}  // namespace tafel
