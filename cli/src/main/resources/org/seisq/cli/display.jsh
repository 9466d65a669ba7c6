/set mode seisq -quiet
/set prompt seisq "\nseisq> " "  ...> "
/set truncation seisq 20000
/set format seisq pre "|  "
/set format seisq post "%n"
/set format seisq errorpre "|  "
/set format seisq errorpost "%n"
/set format seisq errorline "{post}{pre}    {err}"
/set format seisq display ""
/set format seisq display "{pre}{name} awaits {unresolved}{errors}{post}" defined,notdefined-primary
/set format seisq display "{name} ==>{post}{value}{post}" added,modified,replaced-expression,varvalue,assignment,varinit-primary-ok
