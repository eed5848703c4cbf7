#include "case/tables/shared_keys.hpp"

namespace tacet {
namespace {

using key::Range;

Key::Action refuse_zero(const Vec3& vector) {
  return [&vector](const Entry& entry) {
    if (norm(vector) == 0) entry.refuse("must not be zero");
  };
}

/// Only a surface file is placed in space before a 2D case takes its section.
bool stays_in_plane(const ShapeSpec& shape, const Domain& domain) {
  return domain.dimension == 2 && shape.kind != ShapeKind::stl;
}

Key rotation_axis_key(ShapeSpec& shape, const Domain& domain) {
  Vec3& axis = shape.rotation.axis;
  Key direction = key::spatial_vector("axis", axis);
  direction.type = "x, y, z or a vector";
  direction.read = [&axis, read_vector = direction.read](const Entry& entry) {
    if (entry.value().kind == Value::Kind::array) return read_vector(entry);
    axis = {};
    axis[entry.choice(axis_names())] = 1;
  };
  return direction.defaults_to("z")
      .within("not 0", refuse_zero(axis))
      .then([&](const Entry& entry) {
        if (stays_in_plane(shape, domain) && (axis[0] != 0 || axis[1] != 0)) {
          entry.refuse("must be z in a 2D case");
        }
      });
}

Key rotate_key(ShapeSpec& shape, const Domain& domain) {
  Rotation& rotation = shape.rotation;
  return key::table("rotate", {key::number("angle", rotation.angle).required(),
                               rotation_axis_key(shape, domain),
                               key::spatial_vector("center", rotation.center)})
      .written_if(rotation.angle != 0)
      .added_later();
}

Key translate_key(ShapeSpec& shape) {
  Key translate = key::spatial_vector("translate", shape.translate);
  return shape.kind == ShapeKind::stl ? translate : translate.added_later();
}

/// `--set` has put an analytic shape in the place of a file, whose `translate` goes with it.
bool translates_replaced_file(const Entry& table, const ShapeSpec& shape) {
  const std::optional<Entry> translate = table.find("translate");
  return translate && table.find("file") && shape.file.empty() &&
         translate->value().set_by < table.at("shape").value().set_by;
}

}  // namespace

Keys shape_keys(ShapeSpec& shape, const Case& setup) {
  using Kind = ShapeKind;
  const auto of = [&](std::initializer_list<Kind> kinds) {
    return when("shape", shape.kind, kinds);
  };
  Keys corners = corner_keys(shape.box, setup.domain);
  return {
      key::choice("shape", shape.kind).required(),
      corners[0].only(of({Kind::box})),
      corners[1].only(of({Kind::box})),
      key::axis("axis", shape.axis).only(of({Kind::cylinder})),
      key::vector("center", shape.center).required().only(of({Kind::sphere, Kind::cylinder})),
      key::number("radius", shape.radius, Range::positive)
          .required()
          .only(of({Kind::sphere, Kind::cylinder})),
      key::vector("point", shape.point).required().only(of({Kind::halfspace})),
      key::vector("normal", shape.normal)
          .required()
          .within("not 0", refuse_zero(shape.normal))
          .only(of({Kind::halfspace})),
      body_key(shape.body, setup).only(of({Kind::offset})),
      key::number("distance", shape.distance, Range::positive).required().only(of({Kind::offset})),
      key::path("file", shape.file).required().only(of({Kind::stl, Kind::profile})),
      key::number("scale", shape.scale, Range::positive).only(of({Kind::stl, Kind::profile})),
      key::boolean("sheets", shape.sheets).only(of({Kind::stl})).added_later(),
      rotate_key(shape, setup.domain),
      translate_key(shape),
      key::boolean("invert", shape.invert).added_later(),
  };
}

Key::Action finish_shape(ShapeSpec& shape, const Domain& domain) {
  return [&shape, &domain](const Entry& table) {
    shape.origin = table.origin();
    if (translates_replaced_file(table, shape)) shape.translate = {};
    if (stays_in_plane(shape, domain) && shape.translate[2] != 0) {
      table.at("translate").refuse("cannot move along z in a 2D case");
    }
  };
}

}  // namespace tacet
