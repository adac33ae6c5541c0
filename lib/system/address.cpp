#include "lib/system/address.hpp"

#include "lib/text/parse_number.hpp"

namespace bioconaid::system {

std::string Address::text() const {
  return (host.find(':') == std::string::npos ? host : '[' + host + ']') + ':' + std::to_string(port);
}

AddressParts split_address(std::string_view text) {
  std::optional<std::string> port;
  if (!text.empty() && text.find_first_not_of("-0123456789") == std::string_view::npos) {
    port = text;
    text = {};
  } else if (const std::size_t colon = text.rfind(':'); colon != std::string_view::npos && !text.ends_with(']')) {
    port = text.substr(colon + 1);
    text = text.substr(0, colon);
  }
  if (text.starts_with('[') && text.ends_with(']')) text = text.substr(1, text.size() - 2);
  return {std::string(text), port, parse_number<std::uint16_t>(port.value_or(""))};
}

}  // namespace bioconaid::system
