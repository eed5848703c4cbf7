#include "case/keys/key.hpp"

#include <utility>

namespace tacet {

Key::Key(std::string key_name, std::string type_name, Action reader, Text toml_text,
         Text fingerprint_text)
    : name(std::move(key_name)),
      type(std::move(type_name)),
      read(std::move(reader)),
      write(std::move(toml_text)),
      fingerprint(std::move(fingerprint_text)) {
  if (!fingerprint) fingerprint = write;
}

Key::Key(const Key& other) = default;
Key& Key::operator=(const Key& other) = default;
Key::~Key() = default;

Key& Key::required() {
  is_required = true;
  return *this;
}

Key& Key::one_of(const Words& keys) { return at_most_one_of(keys).required(); }

Key& Key::at_most_one_of(const Words& keys) {
  alternatives = keys;
  return *this;
}

Key& Key::defaults_to(const char* description, Action set) {
  default_description = description;
  set_default = std::move(set);
  return *this;
}

Key& Key::then(Action action) {
  read = [first = std::move(read), second = std::move(action)](const Entry& entry) {
    first(entry);
    second(entry);
  };
  return *this;
}

Key& Key::within(const std::string& description, Action check) {
  range = description;
  return then(std::move(check));
}

Key& Key::refusing(const char* word, const char* cause) {
  refused_words.emplace_back(word);
  return then([all = words, word, cause](const Entry& entry) {
    if (all[entry.choice(all)] == word) entry.refuse(cause);
  });
}

Key& Key::only(Condition needed) {
  condition = std::move(needed);
  return *this;
}

Key& Key::written_if(bool has_value) { return has_value ? *this : never_written(); }

Key& Key::never_written() {
  write = fingerprint = [](const Case& /*setup*/) { return std::string(); };
  return *this;
}

Key& Key::at_restart(Restart rule) {
  restart = rule;
  return *this;
}

Key& Key::added_later() {
  is_added_later = true;
  return *this;
}

Keys joined(std::initializer_list<Keys> lists) {
  Keys keys;
  for (const Keys& list : lists) {
    for (const Key& key : list) keys.push_back(key);
  }
  return keys;
}

}  // namespace tacet
