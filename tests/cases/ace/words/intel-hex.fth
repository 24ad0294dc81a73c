( Records in either case, among other text, and with the types that a linker adds )
: MAIN
  QKEY EMIT SPACE  NEXTBYTE .  ASCII 7 ASCII f A2H1 .
  >IH  5000 5 TYPE  6000 C@ .  ERRS ?  5000 5 IH>  5000 0 IH> ;
