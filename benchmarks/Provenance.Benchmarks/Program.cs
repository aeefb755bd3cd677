using Provenance.Benchmarks;

var all = typeof(IBenchmark).Assembly.GetTypes()
    .Where(type => type.IsClass && type.IsAssignableTo(typeof(IBenchmark)))
    .Select(type => (IBenchmark)Activator.CreateInstance(type)!)
    .OrderBy(benchmark => benchmark.Name, StringComparer.Ordinal)
    .ToList();

var chosen = args is ["all"] ? all : all.FindAll(benchmark => args.Contains(benchmark.Name));
if (chosen.Count == 0 || chosen.Count < args.Length)
{
    Console.Error.WriteLine("Name one or more benchmarks, or \"all\":");
    foreach (var benchmark in all)
        Console.Error.WriteLine($"  {benchmark.Name,-20}{benchmark.Description}");
    return 2;
}

foreach (var benchmark in chosen)
{
    Console.WriteLine($"## {benchmark.Description}\n");
    await benchmark.Run(Console.Out);
    Console.WriteLine();
}
return 0;
