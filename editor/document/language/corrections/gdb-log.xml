<corrections>
  <!-- A log has no comments. -->
  <style id="prompt" map-to="def:preprocessor"/>
  <style id="thread-action" map-to="def:preprocessor"/>
</corrections>
