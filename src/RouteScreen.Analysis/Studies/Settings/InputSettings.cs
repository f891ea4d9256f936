namespace RouteScreen.Analysis;

/// <summary>The study's <c>input</c> table.</summary>
internal sealed record InputSettings
{
    [Setting("How far measured distances may depart from ground distances, as a share",
        Source = SettingAttribute.Ours, Positive = true, Max = 0.05)]
    public double MaxScaleError { get; init; } = 0.001;

    [Setting("An NTv2 file, such as OSTN15's, to use in place of the built-in datum shift")]
    public string? Ntv2Grid { get; init; }

    [Setting("Have GDAL, if it is installed, convert formats that RouteScreen does not read itself", Source = SettingAttribute.Ours)]
    public bool UseGdal { get; init; } = true;

    [Setting("How long GDAL may take over one file", Source = SettingAttribute.Ours, Positive = true, Max = 86_400)]
    public double GdalLimitS { get; init; } = 600;
}
