using RouteScreen;
using RouteScreen.Analysis.Screening;
using RouteScreen.IO;
using RouteScreen.Reporting;

try
{
    var study = StudyFile.Load(args[0], "screening.allowance=3e-5");
    var result = Screener.Run(study);
    foreach (var route in result.Routes.OrderBy(route => route.Rank))
    {
        Console.WriteLine($"{route.Rank}. {route.Name}: {route.Verdict}");
        foreach (var stretch in route.FullQra)
        {
            Console.WriteLine($"   {stretch.FromM:0} to {stretch.ToM:0} m: {stretch.Reasons[0]}");
        }
    }

    Report.Write(result, args[1]);
    return 0;
}
catch (InputException error)
{
    Console.Error.WriteLine(error.Message);
    return 2;
}
