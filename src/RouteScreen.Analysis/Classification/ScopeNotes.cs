using RouteScreen.Analysis.Preparation;
using RouteScreen.Hazards;
using RouteScreen.Hazards.Codes;

namespace RouteScreen.Analysis.Classification;

/// <summary>Says which codes are written for the study's fluid and country, and which are given only for comparison.</summary>
internal static class ScopeNotes
{
    public static IEnumerable<Notice> Of(PreparedStudy study, ClassifiedRoute[] routes) =>
        [.. ForCountry(study, routes), .. routes.GroupBy(route => route.Result.Substance).SelectMany(same => ForFluid(study, [.. same]))];

    private static IEnumerable<Notice> ForCountry(PreparedStudy study, ClassifiedRoute[] routes)
    {
        var settings = study.Settings;
        if (settings.Country is not { } country)
        {
            yield break;
        }

        if (country is not (Country.Us or Country.Uk))
        {
            yield return Notice.Of(
                NoticeCode.CodeScope,
                settings.Classification.Codes.Count == 0 ? NoticeLevel.Decisive : NoticeLevel.Note,
                "These are British and American codes, and the study is in neither country. Check its own rules, "
                + "and name the codes that you design to in classification.codes.");
            yield break;
        }

        var passedOver = routes.SelectMany(route => LeadingCodes.Local(country, route.Fluid).Except(route.Result.LeadingCodes)).Distinct();
        if (string.Join(" and ", passedOver.Select(code => code.Title())) is { Length: > 0 } titles)
        {
            yield return Notice.Decisive(
                NoticeCode.CodeScope, $"classification.codes leaves out {titles}, which would lead in {country.Title()}.");
        }
    }

    private static IEnumerable<Notice> ForFluid(PreparedStudy study, ClassifiedRoute[] routes)
    {
        var first = routes[0];
        var name = first.Result.Substance;
        var leading = first.Result.LeadingCodes;
        var isUs = study.Settings.Country == Country.Us;
        if (first.Fluid is Fluid.Hydrogen or Fluid.Ethylene)
        {
            var isFactorGiven = study.Data.GivenKeys.Contains("classification.us.impact_factor");
            yield return Notice.Of(
                NoticeCode.CodeScope,
                leading.Contains(DesignCode.Cfr192) && !isFactorGiven ? NoticeLevel.Decisive : NoticeLevel.Note,
                $"49 CFR 192 covers any flammable gas, so in the United States its classes bind a line that carries {name} as a gas. "
                + "The impact radius's factor of 0.69 is for natural gas: work out this gas's by ASME B31.8S section 3.2, "
                + "and set classification.us.impact_factor. IGEM/TD/1 and ASME B31.8 are given for comparison.");
        }
        else if (first.Fluid != Fluid.NaturalGas)
        {
            yield return Notice.Note(
                NoticeCode.CodeScope,
                $"IGEM/TD/1, ASME B31.8 and 49 CFR 192 are rules for natural gas, and the fluid is {name}. "
                + "Their classes are given for comparison; their proximity distance and impact radius describe a gas fire, "
                + "not this fluid's hazard.");
        }

        if (isUs && first.Fluid is Fluid.Co2Gas or Fluid.CategoryC)
        {
            yield return Notice.Decisive(
                NoticeCode.CodeScope,
                "49 CFR 195 covers hazardous liquids and supercritical CO2, and 49 CFR 192 flammable, toxic or corrosive gas. "
                + $"Neither plainly covers {name}, so the code that leads here is a yardstick. Check the state's rules.");
        }

        if (first is { Fluid: Fluid.Co2Dense, Result.Cfr195: not null })
        {
            yield return Notice.Note(
                NoticeCode.CodeScope,
                "49 CFR 195.2 defines carbon dioxide as over 90% pure and compressed to a supercritical state. "
                + "A dense line is taken to be covered at any temperature.");
        }

        if (first is { Fluid: Fluid.NaturalGas or Fluid.Hydrogen, Result.Cfr195: not null })
        {
            yield return Notice.Decisive(NoticeCode.CodeScope, $"49 CFR 195 is for liquids and dense CO2, and the fluid is {name}.");
        }

        if (routes.Any(route => route.Result.MdobFormulaM is null))
        {
            yield return Notice.Note(
                NoticeCode.CodeScope,
                $"PD 8010-1 has no substance factor for {name}, so there is no formula distance, "
                + "and its corridor is based on the building proximity distance. "
                + "To use a factor, set classification.pd8010.substance_factor.");
        }

        if (study.Settings.Classification.Us.ImpactDiameter == ImpactDiameter.Nominal
            && routes.Any(route => Proximity.NominalDiameterMm(route.Result.DiameterMm) < route.Result.DiameterMm))
        {
            yield return Notice.Note(
                NoticeCode.CodeScope,
                "The impact radius takes the nominal diameter, as 49 CFR 192.903 has it. The outside diameter gives a larger one: "
                + "for that, set classification.us.impact_diameter to outside.");
        }
    }
}
