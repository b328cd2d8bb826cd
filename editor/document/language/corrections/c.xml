<corrections>
  <context id="c" include="c-family:code" colours="c@installed"/>
  <!-- For the languages that borrow it: what #if 0 leaves out is still code. -->
  <context id="if0-comment"/>
</corrections>
