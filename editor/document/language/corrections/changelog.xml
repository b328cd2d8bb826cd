<corrections>
  <!-- The names of files are no comments. -->
  <style id="file" map-to="def:identifier"/>
</corrections>
