namespace RouteScreen.Analysis.Preparation;

/// <summary>The jobs, as results and the command line name them in lower case.</summary>
internal enum JobKind
{
    Check,
    Screen,
    Classify,
    Transect,
    Qra,
    Advise,
    Find,
    Cloud,
    Zone,
    Assess,
}
