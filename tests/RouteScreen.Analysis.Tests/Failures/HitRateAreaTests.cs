using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Tests.Screening;
using RouteScreen.Analysis.Tests.Transects;

namespace RouteScreen.Analysis.Tests.Failures;

/// <summary>Digging does not depend on the pipe.</summary>
public class HitRateAreaTests
{
    // The narrowest strip is 300 m by 1.6 km, or 48 ha, so it turns suburban above 120 people.
    [Theory]
    [InlineData(30, 119, false)]
    [InlineData(30, 121, true)]
    [InlineData(95, 119, false)]
    [InlineData(95, 121, true)]
    public void The_same_people_make_pipe_suburban_at_any_pressure(double pressureBarg, double people, bool isSuburban)
    {
        var pipe = Pipes.Of("natural-gas") with { PressureBarg = pressureBarg };
        var study = new PreparedStudy(new Study(Pipes.Study(pipe) with { Areas = [Made.Zone(1950, 60, 100, 50, people)] }));

        var sections = study.Risk.Along(study.Routes[0]).Sections;

        Assert.Equal(isSuburban ? 3 : 1, sections.Count);
        Assert.All(sections, section => Assert.True(section.Model.Resident.Peak >= sections[0].Model.Resident.Peak));
    }
}
