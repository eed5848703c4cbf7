<?xml version="1.0" encoding="utf-8"?>
<MicArray name="pair">
  <!-- in metres -->
  <pos Name="Point 1" x="0.5" y=" -1.25 " z="0"/>
  <pos Name="Point 2" x="2e0" y="0" z="0.1"/>
</MicArray>
