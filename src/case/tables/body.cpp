#include "case/tables/shared_keys.hpp"
#include "case/tables/tables.hpp"

namespace tacet {
namespace {

Section declare_body(const TableSlot& slot) {
  Body& body = slot.in(slot.setup.bodies);
  Keys shape = shape_keys(body.shape, slot.setup);
  shape.front().refusing("offset", "cannot be offset, which only refines");
  Section section(joined({
      {name_key(body.name, slot.reading.names["bodies"])},
      shape,
      {key::choice("wall", body.wall)},
  }));
  section.finish = finish_shape(body.shape, slot.setup.domain);
  section.name = body.name;
  return section;
}

std::size_t count_bodies(const Case& setup) { return setup.bodies.size(); }

}  // namespace

const Table body_table{
    "body", Occurs::repeatedly, Restart::fixed, declare_body, count_bodies, "body", "bodies"};

}  // namespace tacet
