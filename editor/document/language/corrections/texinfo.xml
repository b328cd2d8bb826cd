<corrections>
  <!-- The parameters of a macro are no strings. -->
  <style id="string" map-to="def:inline-code"/>
</corrections>
