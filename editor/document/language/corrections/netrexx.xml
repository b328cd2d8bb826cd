<corrections>
  <!-- These are no comments. -->
  <style id="sub-keywords" map-to="def:keyword"/>
</corrections>
