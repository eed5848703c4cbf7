#include "case/points/point_list.hpp"

#include "case/sample_cases.hpp"

namespace tacet {
namespace {

std::vector<Vec3> positions(const std::string& text, int dimension = 2) {
  std::vector<Vec3> result;
  for (const ListedPoint& point : parse_point_list(text, "m.csv", dimension)) {
    result.push_back(point.position);
  }
  return result;
}

TEST(PointList, ReadsTablesAsPeopleSaveThem) {
  for (const char* text : {
           "x,y\n0.5,-1.25\n2,0\n",
           "0.5,-1.25\n2,0",
           "0.5, -1.25, 0\n2, 0, 0",
           "Y;X\n-1,25;0,5\n0;2\n",
           "sep=;\n0,5;-1,25\n2;0\n",
           "0,5 -1,25\n2 0\n",
           "Microphones\n\n0.5\t-1.25\n\t\n2\t0\n",
           "Array of 2 microphones\n0.5 -1.25\n2 0\n",
           "Positions x, y\nx,y\n0.5,-1.25\n2,0\n",
           "Test rig;2024;\n;;\nid;X [mm];Y (cm);note\n1;500;-125;a, b\n2;2000;0\n",
           "# x y\n  5.0e-01   -1.25E+00\n# moved\n+2 0\n",
           "x [m] y [m]\n0.5 -1.25\n2 0\n",
           "\"name\",\"pos_x\",\"pos_y\"\n\"a \"\"1\"\", b\",\"0,5\",\"-1,25\"\nb,2,0,,\n",
           "Mic 1,0.5,\u22121.25\nMic 2,2,0\n",
           "```csv\n0.5,\u20131.25\n2,0\n```\n",
           "mic,x,y\n#1,0.5,-1.25\n#2,2,0\n",
           "x;y\n[mm];[cm]\n500;-125\n2000;0\n",
           "name,x mm,y mm\n\"two\nlines\",500,-1250\n12\" mic,2000,0\n",
           "#1,0.5,-1.25\n#2,2,0\n",
           ",x,y,z\n0,0.5,-1.25,7\n1,2,0,7\n",
       }) {
    EXPECT_EQ(positions(text), (std::vector<Vec3>{{0.5, -1.25, 0}, {2, 0, 0}})) << text;
  }
  EXPECT_EQ(positions("z,x,y\n3,1,2", 3), (std::vector<Vec3>{{1, 2, 3}}));
}

TEST(PointList, RefusesWhatIsAmbiguousOrBroken) {
  const std::vector<std::pair<std::string, std::string>> table = {
      {"", "m.csv: holds no points"},
      {"x,y\n", "m.csv: holds no points"},
      {"x,y\n0,5,1,25\n", "m.csv:2: 4 cells where the table has 2 columns"},
      {"0,5,1,25\n", "m.csv:1: cannot tell which cells"},
      {"1,0.5,0\n2,0.6,0\n", "m.csv:1: cannot tell which cells"},
      {"0.1,O.2\n0.3,0.4\n", "m.csv:1: cannot tell which cells"},
      {"r,theta\n1,0.5\n", "m.csv:1: 'r,theta' looks like a header"},
      {"x [px],y [px]\n1,2\n", "looks like a header"},
      {"x,y\n#DIV/0!,1\n1,2\n", "m.csv:2: x must be a finite number"},
      {"name,x,y\na,1,2\nTotal,1,2\n", "m.csv:3: the row 'Total'"},
      {"Positions in mm\n1,2\n", "m.csv:1: 'Positions in mm' gives a unit or an order"},
      {"# y;x\n1 2\n", "gives a unit or an order"},
      {"x,y,x\n1,2,3\n", "m.csv:1: the header must name one column x"},
      {"x;y\n1.250;0,5\n", "m.csv:2: '1.250' and '0,5' mix a point and a comma"},
      {"x\ty\n1,250\t3\n", "m.csv:2: the comma in '1,250' is ambiguous"},
      {"x,y\n1,2\n\n3,nan\n", "m.csv:4: y must be a finite number, not 'nan'"},
      {"x,y\n1,2\n3\n", "m.csv:3: y is missing"},
      {std::string(20000, '1'), "limit of 10000 bytes"}};
  for (const auto& row : table) EXPECT_TRUE(refuses([&] { positions(row.first); }, row.second));
  EXPECT_TRUE(refuses([] { positions("x,y\n1,2\n", 3); }, "one column z in this 3D case"));
}

}  // namespace
}  // namespace tacet
