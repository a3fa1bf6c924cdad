#include "io/writers.hpp"

#include <gtest/gtest.h>
#include <zip.h>

#include "tests/io/messy_scores.hpp"
#include "tests/io/scratch_folder.hpp"

namespace tafel {
namespace {

TEST(Writers, AreFoundByNameOrSuffix) {
  EXPECT_EQ(formatOfFile("a.b.MXL")->name, "mxl");
  EXPECT_EQ(formatOfFile("a.xml")->name, "musicxml");
  EXPECT_EQ(formatOfFile("a.midi")->name, "midi");
  EXPECT_EQ(formatNamed("krn")->name, "kern");
  EXPECT_EQ(formatOfFile("a.pdf"), nullptr);
  EXPECT_EQ(formatOfFile("mei"), nullptr);
  EXPECT_EQ(formatNamed("pdf"), nullptr);
}

TEST(Writers, GiveTheSameBytesForTheSameMessyScore) {
  for (unsigned seed = 0; seed < 20; ++seed) {
    // Two copies lie at other addresses, which must not show.
    const Score score = messyScore(seed);
    for (const ScoreFormat& format : scoreFormats())
      EXPECT_TRUE(format.encode(score) == format.encode(messyScore(seed))) << format.name << " " << seed;
  }
}

TEST(Writers, AnMxlFileHoldsTheMusicXmlAndNoDate) {
  const ScratchFolder folder;
  const auto file = folder.path() / "new" / "score.mxl";
  writeScore(messyScore(1), *formatNamed("mxl"), file);
  const std::string expected = formatNamed("musicxml")->encode(messyScore(1));

  const std::unique_ptr<zip_t, decltype(&zip_discard)> archive(zip_open(file.c_str(), ZIP_RDONLY, nullptr),
                                                               zip_discard);
  ASSERT_NE(archive, nullptr);
  EXPECT_STREQ(zip_get_name(archive.get(), 0, 0), "mimetype");
  zip_file_t* entry = zip_fopen(archive.get(), "score.musicxml", 0);
  ASSERT_NE(entry, nullptr);
  std::string found(expected.size() + 1, '\0');
  found.resize(zip_fread(entry, found.data(), found.size()));
  zip_fclose(entry);
  EXPECT_EQ(found, expected);
  zip_stat_t facts;
  zip_stat(archive.get(), "score.musicxml", 0, &facts);
  EXPECT_LT(facts.mtime, 1'000'000'000);
}

TEST(Writers, LeaveNothingBehindWhenTheyFail) {
  const ScratchFolder folder;
  create_directory(folder.path() / "taken");
  EXPECT_THROW(writeScore({}, scoreFormats().front(), folder.path() / "taken"), std::runtime_error);
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path()), {}), 1);
}

}  // namespace
}  // namespace tafel
