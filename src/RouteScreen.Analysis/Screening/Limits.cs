using RouteScreen.Risk;

namespace RouteScreen.Analysis.Screening;

/// <summary>The distances that follow from one transect and the screening settings.</summary>
/// <param name="SeparationM">For each type of development area.</param>
/// <param name="NoticeM">Within which sites and motorways are sought.</param>
/// <param name="BuildingM">Within which one building needs a full QRA.</param>
internal sealed record Limits(SeparationDistances SeparationM, double NoticeM, double BuildingM)
{
    public static Limits Of(RiskModel model, ScreeningSettings settings)
    {
        var curve = model.Resident;
        var separation = new SeparationDistances
        {
            Type1 = Separation(settings.Type1.PeoplePerHa),
            Type2 = Separation(settings.Type2.PeoplePerHa),
            Type3 = Separation(settings.Type3.PeoplePerHa),
        };
        return new Limits(
            separation,
            Math.Max(separation.Type3, curve.DistanceTo(settings.NoticeShare * curve.Peak)),
            Math.Max(settings.MinBuildingM, curve.DistanceTo(settings.BuildingRisk)));

        double Separation(double perHa) => curve.SeparationM(settings.BothSides ? 2 * perHa : perHa, settings.Allowance, settings.WindowM);
    }
}
