#pragma once

#include <functional>
#include <initializer_list>
#include <optional>
#include <string>
#include <vector>

#include "case/toml/entry.hpp"

namespace tacet {

/// Whether a restart may change a key.
enum class Restart {
  fixed,
  free,
  same_effect,      // as long as the facets or the points stay the same
  until_averaging,  // until the time averages have begun
};

/// Ties a key to what an earlier key of its table has chosen.
struct Condition {
  std::string chooser;
  Words choices;  // for the manual
  std::function<bool()> holds;
};

/// The key `chooser`, which is kept in `member`, must be one of `choices`.
template <class Choice>
Condition when(const char* chooser, const Choice& member, std::initializer_list<Choice> choices) {
  Words words;
  unsigned mask = 0;
  for (const Choice each : choices) {
    words.push_back(word_for(each));
    mask |= 1U << static_cast<unsigned>(each);
  }
  return {chooser, words,
          [&member, mask] { return (mask >> static_cast<unsigned>(member) & 1U) != 0; }};
}

/// The declaration of one key, bound to the member of a Case that keeps its value. Reading, the
/// written case, the restart fingerprint and the test of the manual all follow from it.
/// key_types.hpp makes keys. The default is the member's initial value unless one is declared.
struct Key {
  using Action = std::function<void(const Entry&)>;
  /// A value as text; empty if the member holds none.
  using Text = std::function<std::string(const Case&)>;

  /// Without `fingerprint_text`, a restart compares the TOML text.
  Key(std::string key_name, std::string type_name, Action reader, Text toml_text,
      Text fingerprint_text = {});
  // Out of line, since every table would compile them again.
  Key(const Key& other);
  Key& operator=(const Key& other);
  ~Key();

  Key& required();
  /// Exactly one of `keys` must be given. One from `--set` replaces the others.
  Key& one_of(const Words& keys);
  Key& at_most_one_of(const Words& keys);
  /// A default that depends on other keys. `set` gets the key's table.
  Key& defaults_to(const char* description, Action set = {});
  /// Runs `action` once the key has been read: a check, a warning or a consequence.
  Key& then(Action action);
  /// The same for a check of the range that the manual states as `description`.
  Key& within(const std::string& description, Action check);
  /// Takes `word` out of the choices of this key.
  Key& refusing(const char* word, const char* cause);
  /// The key is refused, and not written, unless `needed` holds.
  Key& only(Condition needed);
  Key& written_if(bool has_value);
  /// For a short form of another key, as which its value is written.
  Key& never_written();
  Key& at_restart(Restart rule);
  /// For every key that the first release lacks. It is written only where it differs from its
  /// default, and a checkpoint that does not record it was made with that default.
  Key& added_later();

  bool applies() const { return !condition || condition->holds(); }

  std::string name;
  std::string type;
  std::string range;
  std::string default_description;
  Words words;               // of a choice
  Words refused_words;       // of a choice
  std::vector<Key> members;  // of an inline table
  Action read;
  Action set_default;
  Text write;
  Text fingerprint;
  std::optional<Condition> condition;
  Words alternatives;
  std::optional<Restart> restart;  // if it is not that of the table
  bool is_required = false;
  bool is_added_later = false;
};

using Keys = std::vector<Key>;

/// The lists end to end.
Keys joined(std::initializer_list<Keys> lists);

}  // namespace tacet
