package subjects

// stopWords say nothing of a subject. Those of other languages only weigh less, for their low cohesion.
const stopWords = webWords + english + russian + german + french + spanishAndPortuguese + italianAndDutch + chinese

const webWords = `http https www com org net edu gov html htm shtml xhtml aspx asp jsp cgi index default main home homepage
page site website welcome official untitled amp nbsp quot utm en ru online free article post archive category tag detail view
item entry id blog pdf co uk io info readme md `

const english = `a about after again against all also am an and another any are around as at back based be because been before
being best better between both but by can cannot could did do does doing don done down during each easily easy even ever every
few first for from full get gets getting good great had has have having he her here him his how i if in including into is isn
it its just know last let like ll made make making many may me more most much must my need never new next no not now of off
on once one only or other our out over own part per powerful re really same see she should simple since so some such than that the
their them then there these they thing this those three through to too top two under up upon us use used using ve very via vs want
was way we well were what when where whether which while who whose why will with within without would written yet you your
allows allowing ease lets provides helps designed built alternative introduction started called seen everyone everything something mr `

const russian = `а без более бы был была были было быть в вам вас ваш ваша ваше вашего ваши во вот все всех всего вы где да для до
его ее если есть еще же за зачем и из или им их к как какие какой когда кто ли между меня мне мой может можно мы на над нам нас
наш не него нет ни но нужно о об один он она они от очень по под после почему при про с свой свои своих себе себя сам со так
такое там то только у уже чего чем через что чтобы эта эти это этот я главная страница сайт официальный часть онлайн
бесплатно скачать лучшие лучших новый новые помощью сделать `

const german = `aber als auch auf aus bei beim bis das dass dem den der des die diese durch ein eine einem einen einer eines es für
hat ich ihr ihre im ist kann mehr mit nach nicht noch nur oder sich sie sind über um und uns vom von vor warum wenn wie wir wird zu zum
zur startseite `

const french = `au aux avec ce ces cette comment dans de du elle est et il je la le les leur mais ne nous ou par pas plus pour pourquoi
qu que quel qui sa sans se ses son sont sur tous tout un une votre vos vous accueil `

const spanishAndPortuguese = `al ao com como con cual da del desde el ela ele em entre esta este la las lo los mais mas mi na não nas nos
para pelo pero por porque qué ser seu sin sobre su sua sus tu uma uno una inicio `

const italianAndDutch = `alla che come dei della delle di gli nel nella non più sono sul aan bij dat een het hoe naar niet om ook op te
van voor wat zijn `

const chinese = `一个 一些 一种 什么 如何 怎么 怎样 可以 我们 你们 这个 这些 那些 关于 以及 使用 实现 首页 官网 官方 网站 简单 详解 介绍 `

// particles are Chinese characters that stand between words, so that a pair with one of them is no word.
const particles = "的了和与及之是在吗呢"

// vagueWords may stand in a name ("semantic web"), and are some evidence, but alone they are no subject.
const vagueWords = `web internet app application software program tool toolkit utility platform system service server client solution
product project framework library engine interface feature support open source data information content text word list link
resource guide tutorial tip trick example sample demo overview howto question answer problem issue help faq wiki doc
documentation manual reference download create creating build building run running find finding work working manage manager
management managing generate add change set start show read view look take give keep try learn understanding share
user people person group team community company world life time day year today real big small little long high low old
modern fast quick light lightweight flexible extensible complete multiple various different popular awesome amazing
cool nice beautiful perfect ultimate advanced basic general common local personal public custom self hosted master blob tree
file version type mode development developer center inc ltd weblog end none access available
review comment summary report topic story chapter click press visit enter select submit login subscribe native cheap number
работа создание создать система программа сервис данные информация интернет компания блог статья обзор способ пример вопрос
проблема использование просто простой быстро написать смотреть хороший качество год день время человек люди мир список
инструкция руководство совет проект решение основы возможности электронный современный средство вид метод правильно читать читайте
教程 入门 学习 总结 系列 深入 理解 方法 问题 解决 应用 开发 技术 程序 中文 文版 专栏 博客 笔记 基础 完全 经验 资源 分享 文章 实战 实践
指南 技巧 整理 详细 快速 在线 免费 下载 工具 中国 平台 解析 分析 基本 原理 特性 `
