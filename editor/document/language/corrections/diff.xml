<corrections>
  <!-- The lines between the hunks are no comments. -->
  <style id="ignore"/>
</corrections>
