<corrections>
  <!-- Verbatim text is no comment, and a formula is no string. -->
  <style id="verbatim" map-to="def:preformatted-section"/>
  <style id="display-math" map-to="def:inline-code"/>
</corrections>
