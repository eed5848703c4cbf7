#include <memory>
#include <sstream>

#include "case/limits.hpp"
#include "case/points/point_file.hpp"
#include "case/sample_cases.hpp"

namespace tacet {
namespace {

class PointFile : public testing::Test {
 protected:
  std::vector<Vec3> read(const std::string& bytes, const std::string& name = "m",
                         int dimension = 3) {
    InputFile file(std::make_unique<std::stringbuf>(bytes), name, limits::file_bytes);
    std::vector<Vec3> positions;
    for (const ListedPoint& point : read_point_list(file, dimension, warnings)) {
      positions.push_back(point.position);
    }
    return positions;
  }

  const std::vector<Vec3> pair{{0.5, -1.25, 0}, {2, 0, 3}};
  const std::string pair_xml = "<pos x='0.5' y='-1.25' z='0'/>\n<pos x='2' y='0' z='3'/>";
  std::vector<std::string> warnings;
};

TEST_F(PointFile, ReadsAcoularsXml) {
  for (const std::string& text : {
           "<?xml version='1.1' encoding='utf-8'?><MicArray name='a'>" + pair_xml + "</MicArray>",
           "\n<?xml version='1.0' encoding='cp1252'?><MicArray name='\xe4'>" + pair_xml +
               "</MicArray>",
           "<a unit='m'><!-- <pos x='9' y='9' z='9'/> --><ring>" + pair_xml + "</ring></a>",
           std::string(
               "<a><pos z='\t0\t' x='\t5e-1 ' y='-1.25'/><Pos X='2' Y='0' Z='3'></Pos></a>"),
           std::string("<a><pos x='0,5' y='-1,25' z='0'/><pos x='2' y='0' z='3'/></a>"),
       }) {
    EXPECT_EQ(read(text), pair) << text;
  }
  EXPECT_TRUE(warnings.empty());
}

TEST_F(PointFile, WarnsIfA2DCaseFlattensAnArray) {
  EXPECT_EQ(read("<a><pos x='1' y='2'/></a>", "m", 2), (std::vector<Vec3>{{1, 2, 0}}));
  EXPECT_TRUE(warnings.empty());
  EXPECT_EQ(read("<a>" + pair_xml + "</a>", "m", 2), (std::vector<Vec3>{pair[0], {2, 0, 0}}));
  EXPECT_EQ(warnings,
            std::vector<std::string>{"m:2: the points differ in z, which a 2D case ignores"});
}

TEST_F(PointFile, RefusesBrokenXmlWithItsLine) {
  const std::vector<std::pair<std::string, std::string>> table{
      {"<a>" + pair_xml, "m:2: the XML is malformed or cut short"},
      {"\n<a>\n<pos x='1' y='2'/></a>", "m:3: z is missing"},
      {"<a><pos x='1' y='nan' z='0'/></a>", "m:1: y must be a finite number"},
      {"<a><pos x='1,250' y='1' z='0'/></a>", "m:1: the comma in '1,250' is ambiguous"},
      {"<a units='mm'>" + pair_xml + "</a>", "m:1: gives the unit 'mm'"},
      {"<Calib><pos Name='1' factor='0.01'/></Calib>", "is a calibration file"},
      {"<Workbook></Workbook>", "its XML element 'Workbook' has no <pos"},
      {"<!DOCTYPE a [<!ENTITY b '1'>]><a></a>", "a DOCTYPE with definitions"}};
  for (const auto& row : table) EXPECT_TRUE(refuses([&] { read(row.first); }, row.second));
}

TEST_F(PointFile, ReadsAListThatOpensWithItsCount) {
  for (const char* text : {
           "2\n0.5 -1.25 0\n2 0 3\n",
           "2;;\n0,5;-1,25;0\n2;0;3\n",
           "# array\n  2  # microphones\n0.5 -1.25 0\n2 0 3\n",
           "2\nThe array\nfront 0.5 -1.25 0\nback 2 0 3\n",
           "2.0000000e+00\n0.5,-1.25,0\n2,0,3\n",
           "2\nx,y,z\n0.5,-1.25,0\n2,0,3\n",
       }) {
    EXPECT_EQ(read(text), pair) << text;
  }
  EXPECT_TRUE(warnings.empty());
}

TEST_F(PointFile, HoldsAListToItsCount) {
  EXPECT_TRUE(refuses([&] { read("3\n0.5 -1.25 0\n2 0 3\n"); },
                      "m:1: this line counts 3 points, but the list holds 2"));
  EXPECT_EQ(read("2024\nx,y,z\n0.5,-1.25,0\n2,0,3\n"), pair);
  EXPECT_EQ(warnings.size(), 1);
}

TEST_F(PointFile, NamesAFormatThatIsNotRead) {
  const std::vector<std::array<std::string, 3>> table{
      {"m.xlsx", "PK\x03\x04\x14", "is a spreadsheet, which Tacet does not read; save the points"},
      {"m", "MATLAB 5.0 MAT-file\x01\x02", "is a MATLAB file"},
      {"m", "\x93NUMPY\x01", "is a NumPy file"},
      {"m.json", "[[0, 1, 2], [3, 4, 5]]", "is a JSON file"},
      {"m", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n", "is an OBJ surface, not a list of points"}};
  for (const auto& row : table) EXPECT_TRUE(refuses([&] { read(row[1], row[0]); }, row[2]));
  EXPECT_EQ(read("0.5\t-1.25\t0\n2\t0\t3\n", "text.xls"), pair);
}

TEST_F(PointFile, MayBeGzipped) {
  const auto points = [](const std::string& name) {
    const std::string file = TACET_SOURCE_DIR "/tests/fuzz/seeds/points/" + name;
    const Case setup = with({"domain.min=[-9, -9]", "domain.max=[9, 9]", "probes.0.name=a",
                             "probes.0.file='" + file + "'"});
    return setup.probes.at(0).points;
  };
  EXPECT_EQ(points("header.csv.gz"), points("header.csv"));
}

}  // namespace
}  // namespace tacet
