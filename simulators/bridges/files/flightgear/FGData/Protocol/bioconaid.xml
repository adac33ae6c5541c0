<?xml version="1.0" encoding="UTF-8"?>
<!-- Both directions of `bioconaid bridge flightgear`. The bridge reads these fields by position. -->
<PropertyList>
  <generic>
    <output>
      <line_separator>newline</line_separator>
      <var_separator>,</var_separator>
      <chunk><node>/bioconaid/flight</node><type>double</type><format>flightgear,%.0f</format></chunk>
      <chunk><node>/sim/time/elapsed-sec</node><type>double</type><format>%.4f</format></chunk>
      <chunk><node>/accelerations/pilot/z-accel-fps_sec</node><type>double</type><format>%.5f</format></chunk>
      <chunk><node>/accelerations/pilot/x-accel-fps_sec</node><type>double</type><format>%.5f</format></chunk>
      <chunk><node>/orientation/roll-deg</node><type>double</type><format>%.2f</format></chunk>
      <chunk><node>/orientation/heading-deg</node><type>double</type><format>%.2f</format></chunk>
      <chunk><node>/sim/freeze/master</node><type>bool</type><format>%d</format></chunk>
      <chunk><node>/sim/freeze/replay-state</node><type>int</type><format>%d</format></chunk>
      <chunk><node>/sim/current-view/internal</node><type>bool</type><format>%d</format></chunk>
      <chunk><node>/sim/current-view/view-number</node><type>int</type><format>%d</format></chunk>
    </output>
    <input>
      <line_separator>newline</line_separator>
      <var_separator>,</var_separator>
      <chunk><node>/bioconaid/alpha</node><type>double</type></chunk>
      <chunk><node>/bioconaid/red</node><type>double</type></chunk>
      <chunk><node>/bioconaid/sequence</node><type>int</type></chunk>
    </input>
  </generic>
</PropertyList>
