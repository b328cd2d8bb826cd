<corrections>
  <!-- A block of lines is no string. -->
  <style id="lineblock" map-to="def:inline-code"/>
</corrections>
