<corrections>
  <!-- A log has no comments or strings. -->
  <style id="comment" map-to="def:constant"/>
  <style id="others"/>
  <style id="debug"/>
  <style id="info" map-to="def:insertion"/>
</corrections>
