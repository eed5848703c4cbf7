#include "compat/case_sections.hpp"

#include <initializer_list>

#include "case/tables/shared_keys.hpp"
#include "case/tables/tables.hpp"

namespace tacet {
namespace {

void read_tables(std::initializer_list<const Table*> tables, const Entry& root, Case& setup) {
  Reading reading;
  reading.root = &root;
  for (const Table* table : tables) read_table(*table, setup, reading);
}

}  // namespace

void read_domain(const Entry& root, Case& setup) { read_tables({&domain_table}, root, setup); }

void read_fluid(const Entry& root, Case& setup) { read_tables({&fluid_table}, root, setup); }

void read_time(const Entry& root, Case& setup) { read_tables({&time_table}, root, setup); }

void read_numerics(const Entry& root, Case& setup) { read_tables({&numerics_table}, root, setup); }

void read_bodies(const Entry& root, Case& setup) { read_tables({&body_table}, root, setup); }

void read_refinements(const Entry& root, Case& setup) { read_tables({&refine_table}, root, setup); }

void read_initial(const Entry& root, Case& setup) { read_tables({&initial_table}, root, setup); }

void read_boundaries(const Entry& root, Case& setup) {
  read_tables({&boundary_table}, root, setup);
}

void read_sponge(const Entry& root, Case& setup) { read_tables({&sponge_table}, root, setup); }

void read_observers(const Entry& root, Case& setup) {
  read_tables({&probes_table, &farfield_table}, root, setup);
}

void read_output(const Entry& root, Case& setup) {
  read_tables({&checkpoint_table, &output_table}, root, setup);
}

std::vector<Entry> repeated(const Entry& root, const std::string& key) {
  const auto entry = root.find(key);
  return entry ? entry->list() : std::vector<Entry>{};
}

std::string read_name(const Entry& table, std::set<std::string>& taken) {
  std::string name;
  name_key(name, taken).read(table.at("name"));
  return name;
}

std::string read_body_name(const Entry& entry, const Case& setup) {
  std::string name;
  body_key(name, setup).read(entry);
  return name;
}

Box read_box(const Entry& table, int dimension, bool flat) {
  Box box;
  Domain domain;
  domain.dimension = dimension;
  for (const Key& key :
       corner_keys(box, domain, flat ? Thickness::may_be_zero : Thickness::positive)) {
    key.read(table.at(key.name));
  }
  return box;
}

std::array<bool, face_count> read_faces(const Entry& list, int dimension) {
  std::array<bool, face_count> faces{};
  key::faces("faces", faces, dimension).read(list);
  return faces;
}

double read_start(const Entry& entry, const Case& setup) {
  double start = 0;
  start_key(key::number("start", start, key::Range::non_negative), setup).read(entry);
  return start;
}

}  // namespace tacet
