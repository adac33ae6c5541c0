<?xml version="1.0" encoding="UTF-8"?>
<PropertyList>
  <meta>
    <file-type type="string">FlightGear add-on metadata</file-type>
    <format-version type="int">1</format-version>
  </meta>
  <addon>
    <identifier type="string">bioconaid.bridge</identifier>
    <name type="string">bioconaid</name>
    <version type="string">1.0.0</version>
    <short-description type="string">Dims the view as `bioconaid bridge flightgear` commands.</short-description>
    <license>
      <designation type="string">Apache-2.0</designation>
    </license>
    <min-FG-version type="string">2020.3.0</min-FG-version>
    <max-FG-version type="string">none</max-FG-version>
  </addon>
</PropertyList>
