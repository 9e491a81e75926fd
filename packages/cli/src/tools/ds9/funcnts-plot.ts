import { plotTool, profile } from "./plots.js";

export default plotTool(profile, "funcnts -r", 'funcnts -r events.fits "annulus(512,512,0,30,n=3)" | funcnts.plot');
