import org.seisq.conditioning.*;
import org.seisq.core.*;
import org.seisq.estimate.*;
import org.seisq.model.*;
import org.seisq.report.*;
import org.seisq.segy.*;
import org.seisq.signal.*;
import org.seisq.spectral.*;
import org.seisq.text.*;
import org.seisq.timedomain.*;
import org.seisq.tomography.*;
import org.seisq.welllog.*;
import org.seisq.workflows.*;
/set mode seisq normal -quiet
/set truncation seisq 20000
/set format seisq display "{pre}{name} ==>{post}{value}{post}" added,modified,replaced-expression,varvalue,assignment,varinit-primary-ok
/set feedback seisq
