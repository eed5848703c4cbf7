#include <fcntl.h>

#include <algorithm>
#include <utility>

#include "base/checksum.hpp"
#include "base/text.hpp"
#include "case/corrections.hpp"
#include "io/checkpoint/checkpoint.hpp"
#include "io/checkpoint/checkpoint_format.hpp"
#include "io/disk.hpp"
#include "io/hdf5/hdf5_file.hpp"
#include "parallel/on_root.hpp"

namespace tacet {
namespace {

namespace fs = std::filesystem;

/// Calls `visit` with parts of `nodes`, in order, of at most `most` nodes each.
template <class Visit>
void in_parts(const RunSet& nodes, std::int64_t most, Visit&& visit) {
  std::vector<Run> runs;
  std::int64_t room = most;
  for (Run rest : nodes.runs()) {
    while (rest.begin < rest.end) {
      const auto count = static_cast<int>(std::min<std::int64_t>(rest.end - rest.begin, room));
      runs.push_back({rest.z, rest.y, rest.begin, rest.begin + count});
      rest.begin += count;
      room -= count;
      if (room > 0) continue;
      visit(RunSet(std::exchange(runs, {})));
      room = most;
    }
  }
  if (!runs.empty()) visit(RunSet(std::move(runs)));
}

/// Places in the three datasets that hold the arrays.
struct Offsets {
  std::int64_t piece = 0;
  std::int64_t run = 0;
  std::int64_t value = 0;

  void pass(const RunSet& part, int width) {
    ++piece;
    run += static_cast<std::int64_t>(part.runs().size());
    value += part.size() * width;
  }
};

/// The arrays of all ranks, laid end to end.
class ArrayWriter {
 public:
  ArrayWriter(const Communicator& ranks, std::int64_t piece_values)
      : ranks_(ranks), piece_values_(piece_values) {}

  std::vector<ArrayRecord> add(std::vector<StoredArray> arrays) {
    std::vector<ArrayRecord> records;
    for (StoredArray& array : arrays) {
      Offsets size;
      in_pieces(array, [&](const RunSet& part) { size.pass(part, array.width); });
      records.push_back({array.name, array.level, array.width, ranks_.sum(array.nodes.size()),
                         end_.piece, ranks_.sum(size.piece)});
      const Offsets first{claim(end_.piece, size.piece), claim(end_.run, size.run),
                          claim(end_.value, size.value)};
      arrays_.emplace_back(std::move(array), first);
    }
    return records;
  }

  void write(Hdf5File& file) const {
    file.create_dataset<std::int64_t>("/pieces", {end_.piece, piece_columns});
    file.create_dataset<std::int32_t>("/runs", {end_.run, run_columns});
    file.create_dataset<double>("/values", {end_.value});
    ranks_.together([&] {
      for (const auto& [array, first] : arrays_) write_array(file, array, first);
    });
  }

 private:
  template <class Visit>
  void in_pieces(const StoredArray& array, Visit&& visit) const {
    in_parts(array.nodes, std::max<std::int64_t>(piece_values_ / std::max(array.width, 1), 1),
             visit);
  }

  /// This rank's place for `count` entries at the end of a dataset, which grows by all ranks'.
  std::int64_t claim(std::int64_t& end, std::int64_t count) const {
    const std::int64_t first = end + ranks_.sum_below(count);
    end += ranks_.sum(count);
    return first;
  }

  void write_array(Hdf5File& file, const StoredArray& array, Offsets at) const {
    in_pieces(array, [&](const RunSet& part) {
      const std::vector<double> values = array.read(part);
      const Piece piece{at.run, static_cast<std::int64_t>(part.runs().size()), at.value,
                        static_cast<std::int64_t>(values.size()),
                        checksum_of(values, checksum_of(part.runs()))};
      file.write("/pieces", {at.piece, 0}, {1, piece_columns}, &piece.first_run);
      file.write("/runs", {at.run, 0}, {piece.runs, run_columns}, &part.runs().front().z);
      file.write("/values", {at.value}, {piece.values}, values.data());
      at.pass(part, array.width);
    });
  }

  Communicator ranks_;
  std::int64_t piece_values_;
  std::vector<std::pair<StoredArray, Offsets>> arrays_;
  Offsets end_;
};

void write_file(const fs::path& path, Solver& solver, const Observers& observers,
                const RunHistory& history, std::int64_t piece_values) {
  CheckpointHeader header{solver.steps(),
                          fingerprint(solver.setup(), solver.mesh()),
                          averages_fingerprint(solver.setup()),
                          history,
                          {}};
  header.corrections = corrections_in_force(solver.setup());
  ArrayWriter arrays(solver.ranks(), piece_values);
  std::vector<double> saved;
  header.parts.push_back({solver_part, arrays.add(solver.stored_arrays())});
  for (const auto& observer : observers) {
    const std::vector<double> numbers = observer->save();
    header.parts.push_back({part_name(*observer), arrays.add(observer->stored_arrays()),
                            static_cast<std::int64_t>(saved.size()),
                            static_cast<std::int64_t>(numbers.size())});
    saved.insert(saved.end(), numbers.begin(), numbers.end());
  }
  const std::string text = format_header(header);

  Hdf5File file = Hdf5File::create(path, solver.ranks());
  file.set_attribute("/", "format_version", checkpoint_format_version);
  file.write_whole("/header", std::vector<char>(text.begin(), text.end()));
  file.write_whole("/saved", saved);
  file.write_whole("/checksums", std::vector<std::uint32_t>{checksum_of(text), checksum_of(saved)});
  arrays.write(file);
  file.close();
}

}  // namespace

void remove_checkpoint_drafts(const fs::path& path) {
  // MPI names its scratch files after the file that it writes.
  const std::string draft = draft_of(path).filename().string();
  std::error_code ignored;
  for (const fs::path& file : fs::directory_iterator(path.parent_path(), ignored)) {
    if (starts_with(file.filename().string(), draft)) fs::remove(file, ignored);
  }
}

void write_checkpoint(const fs::path& path, Solver& solver, const Observers& observers,
                      const RunHistory& history, std::int64_t piece_values) {
  const Communicator& ranks = solver.ranks();
  const fs::path draft = draft_of(path);
  solver.synchronize();
  on_root(ranks, [&] {
    make_folder(path.parent_path());
    // A new file, out of reach of any rank that outlived a killed run.
    remove_checkpoint_drafts(path);
  });
  try {
    write_file(draft, solver, observers, history, piece_values);
    // Each machine has a cache of its own to empty.
    ranks.together([&] { File(draft, O_WRONLY).sync(); });
    on_root(ranks, [&] { publish_draft(path); });
  } catch (const std::exception&) {
    if (ranks.is_root()) remove_checkpoint_drafts(path);
    throw;
  }
}

}  // namespace tacet
