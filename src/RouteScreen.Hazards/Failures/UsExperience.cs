namespace RouteScreen.Hazards.Failures;

/// <summary>The us-experience basis: rates counted from PHMSA's records, for the fleet that is most like the pipe.</summary>
internal static class UsExperience
{
    private static readonly ILookup<string, EmbeddedTable.Row> Records =
        EmbeddedTable.Load<FailureBasis>("failure-us-records.tsv").ToLookup(row => row.Text("record"));

    private static readonly BaseSet Co2 = new("phmsa-co2", "PHMSA CO2 2005-2022", Unconfirmed: true, FailureRates.Of(Co2Rates));

    private static readonly BaseSet Gas =
        new("phmsa-gas", "PHMSA gas transmission 2010-2024", Unconfirmed: true, FailureRates.Of(GasRates));

    /// <summary>The records hold no liquid but CO2, so the others take the US total that Pettitt gives.</summary>
    public static BaseSet For(Fluid? fluid) => fluid switch
    {
        Fluid.Co2Dense or Fluid.Co2Gas => Co2,
        Fluid.Gasoline or Fluid.Ammonia or Fluid.Lpg or Fluid.Ngl => BaseSet.Parse("dot-liquids"),
        _ => Gas,
    };

    private static SizeRates Co2Rates(FailureCause cause)
    {
        // Three ruptures give a rate but cannot divide it among five causes, so it is divided as the gas lines' 178 are.
        var ruptures = Rate("co2-ruptures") * Rate("gas-ruptures", cause) / Rate("gas-ruptures");

        // The reports give no hole sizes, so leaks are divided as on other liquid lines.
        var leaks = Rate("co2-leaks", cause);
        var liquids = BaseSet.Parse("dot-liquids").Rates[cause];
        var pinholes = leaks > 0 ? leaks * liquids.Pinhole / (liquids.Pinhole + liquids.Hole) : 0;
        return new(pinholes, leaks - pinholes, ruptures);
    }

    private static SizeRates GasRates(FailureCause cause) =>
        BaseSet.Parse("dot-gas").Rates[cause] with { Rupture = Rate("gas-ruptures", cause) };

    /// <summary>Events per km and year, from one cause or from all.</summary>
    private static double Rate(string record, FailureCause? cause = null) => Records[record]
        .Where(row => cause is null || row.Text("cause") == cause.ToString())
        .Sum(row => row.Number("events") / row.Number("km_years"));
}
